using CsCheck;
using TransientFlow.Hydraulics.Composition;
using static TransientFlow.Hydraulics.Tests.Check;

namespace TransientFlow.Hydraulics.Tests.Composition;

public class CompositionTests
{
    // H2S, CO2, N2, C1, C2, C3, C4, C5.
    private static readonly double[] Mixed =
        Mixing.Mix([[0.2, 0.2, 0.4, 0.1, 0.05, 0, 0.05, 0], [0, 0, 0, 0.8, 0.05, 0.05, 0.05, 0.05]], [80, 20]);

    // The source prints 0.244 for the first.
    [Fact]
    public void Masses_give_mole_fractions() =>
        Digits("0.2245 0.3115 0.4640", Fractions.MassToMole([202, 290, 408], [0.262, 0.271, 0.256]));

    [Fact]
    public void Volumes_give_volume_fractions() => Assert.Equal([0.4, 0.3, 0.3], Fractions.Of([100, 75, 75]));

    [Fact]
    public void An_emulsion_of_half_water_has_few_moles_of_oil()
    {
        Digits("0.07106", Fractions.VolumeToMole([0.5, 0.5], [0.2, 0.018], [850, 1000])[0]);
        Digits("0.4595", Fractions.VolumeToMass([0.5, 0.5], [850, 1000])[0]);
    }

    [Fact]
    public void Gases_mix_by_standard_volume() => Near(0.24, Mixed[3]);

    [Fact]
    public void Removing_components_rescales_the_rest() =>
        Digits("0.6667 0.1389 0.0278 0.1389 0.0278", Mixing.Remove(Mixed, [.. Mixed[..3], 0, 0, 0, 0, 0])[3..]);

    [Fact]
    public void A_component_can_be_removed_in_part() => Digits("0.3333 0.6667", Mixing.Remove([0.5, 0.5], [0.25, 0]));

    [Fact]
    public void More_than_is_there_cannot_be_removed() => Assert.Throws<InputException>(() => Mixing.Remove([0.5, 0.5], [0.6, 0]));

    [Fact]
    public void Wells_mix_by_their_gas_rates() =>
        Digits("35.01", Mixing.Mix([[24.6], [41.8], [34.5]], [101 * 33.0, 145 * 39.2, 204 * 37.6]));

    [Fact]
    public void Dissolved_gas_is_half_the_moles_and_a_seventh_of_the_mass()
    {
        var gas = new DissolvedGas(DissolvedGas.Ratio(250, 2.5), 1.5, 860);
        Digits("0.1485", gas.MassFraction);
        Digits("0.4916", gas.MoleFraction(0.2));
        Digits("0.11941", gas.LiveMolarMass(0.2));
        Near(1 / (1 + 860 * 0.030 / (100 * 1.5 * 0.2)), gas.MoleFraction(0.2, 0.030));
    }

    [Fact]
    public void Every_conversion_round_trips() =>
        Gen.Select(Between(1e-4, 1), Between(0.002, 0.5), Between(0.1, 1500)).Array[1, 8].ForAll(components =>
        {
            var start = Fractions.Of([.. components.Select(c => c.Item1)]);
            double[] masses = [.. components.Select(c => c.Item2)], densities = [.. components.Select(c => c.Item3)];
            double[][] returns =
            [
                Fractions.MoleToMass(Fractions.MassToMole(start, masses), masses),
                Fractions.VolumeToMass(Fractions.MassToVolume(start, densities), densities),
                Fractions.VolumeToMole(Fractions.MoleToVolume(start, masses, densities), masses, densities),
            ];
            Assert.All(returns.SelectMany(back => start.Zip(back)), pair => Near(pair.First, pair.Second));
        });
}
