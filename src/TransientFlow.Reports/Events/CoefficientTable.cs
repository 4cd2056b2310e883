using TransientFlow.Analysis.Models;
using TransientFlow.Messages;
using TransientFlow.Reports.Documents;
using static TransientFlow.Reports.Display;

namespace TransientFlow.Reports.Events;

/// <summary>The coefficient sets of an event's two sides, in ascending powers, with what they integrate to.</summary>
internal static class CoefficientTable
{
    private const string Powers = "⁰¹²³";

    /// <summary>A switch that overlaps another has those of its own part.</summary>
    public static Block[] Of(SwitchEvent switched)
    {
        (string Name, FlowModel Model)[] sides =
        [
            .. Side(LabelText.Downstream, switched.Own?.Downstream ?? switched.Averages.Downstream?.Model),
            .. Side(LabelText.Upstream, switched.Own?.Upstream ?? switched.Averages.Upstream?.Model),
        ];
        Cell[][] rows =
        [
            Row("K", model => model.K),
            .. Powers.Select((power, i) => Row($"A, t{power}", model => model.A.ElementAtOrDefault(i))),
            .. Powers.Select((power, i) => Row($"B, t{power}", model => model.B.ElementAtOrDefault(i))),
        ];
        return sides.Length == 0 ? [] :
        [
            .. switched.Own is null ? [] : (Block[])[new Paragraph(GroupText.OwnCoefficients, Tone.Muted)],
            new Table([LabelText.Term, .. sides.SelectMany(side => new[] { $">{side.Name} x⁰", ">x¹", ">x²" })], rows),
            .. sides.Select(side => new Paragraph($"{side.Name}: {Describe(side.Model)}", Tone.Muted)),
            new Paragraph(HelpText.Terms, Tone.Muted),
        ];

        Cell[] Row(string term, Func<FlowModel, IReadOnlyList<double>?> along) =>
            [term, .. from side in sides from power in Enumerable.Range(0, 3) select Coefficient(along(side.Model), power)];
    }

    private static (string, FlowModel)[] Side(string name, FlowModel? model) => model is null ? [] : [(name, model)];

    private static string Describe(FlowModel model) =>
        ReportText.ModelSummary(
            Shown.ModelFlow(model.FlowBeforeM3h), Shown.ModelFlow(model.FlowAfterM3h), Number(model.WaveSpeedKmS), Plain(model.LengthKm),
            Plain(model.StagesS.FirstS), Plain(model.StagesS.SecondS), Plain(model.StagesS.ThirdS), Plain(model.DurationS),
            Shown.ModelFlow(model.MeanM3h, digits: 6));

    private static Cell Coefficient(IReadOnlyList<double>? along, int power)
    {
        var value = along?.ElementAtOrDefault(power) ?? 0;
        return value.ToString(value == 0 || Math.Abs(value) >= 0.01 ? "G6" : "0.#####e0", Language.Current.Numbers).Replace('-', '−');
    }
}
