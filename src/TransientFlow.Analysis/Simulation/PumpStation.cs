using TransientFlow.Analysis.Lines;

namespace TransientFlow.Analysis.Simulation;

/// <summary>Like pumps in series, each with a bypass, behind one check valve.</summary>
internal sealed class PumpStation
{
    // A coasting pump is forgotten once it has this share of its head left.
    private const double Spent = 1e-5;

    private readonly List<Rotor> rotors = [];

    public void AddRunning(Pump pump) => Start(pump, double.NegativeInfinity);

    public void Start(Pump pump, double timeS) => rotors.Add(new Rotor(pump, timeS, null));

    /// <summary>Stops the pump that was started last.</summary>
    public void Stop(double timeS)
    {
        rotors.RemoveAll(rotor => rotor.StoppedS < timeS && rotor.HeadShare(timeS) < Spent);
        var last = rotors.FindLastIndex(rotor => rotor.StoppedS is null);
        rotors[last] = rotors[last] with { StoppedS = timeS };
    }

    /// <summary>Solves impedance·Q = drive + Σ max(0, shutoff·s − droop·Q²) for Q ≥ 0.</summary>
    /// <param name="driveM">The wave that arrives from upstream less the one from downstream.</param>
    /// <param name="impedance">The sum of the impedances on both sides.</param>
    public double FlowM3h(double timeS, double driveM, double impedance)
    {
        // Leaving out pumps that would brake the flow can only raise it. So start with all, and bypass until none is left to bypass.
        for (var (flow, working) = (0.0, -1); ;)
        {
            var (head, droop, count) = (driveM, 0.0, 0);
            foreach (var rotor in rotors)
            {
                var shutoff = rotor.Pump.ShutoffHeadM * rotor.HeadShare(timeS);
                if (shutoff > rotor.Pump.DroopMPerM3h2 * flow * flow)
                {
                    (head, droop, count) = (head + shutoff, droop + rotor.Pump.DroopMPerM3h2, count + 1);
                }
            }

            if (count == working || head <= 0)
            {
                return flow;
            }

            flow = Math.Max(flow, 2 * head / (impedance + Math.Sqrt((impedance * impedance) + (4 * droop * head))));
            working = count;
        }
    }

    private readonly record struct Rotor(Pump Pump, double StartedS, double? StoppedS)
    {
        /// <summary>The share of its shutoff head that the pump gives: the square of its relative speed.</summary>
        public double HeadShare(double timeS)
        {
            var drivenS = (StoppedS ?? timeS) - StartedS;
            var reached = drivenS >= Pump.RunUpS ? 1 : drivenS / Pump.RunUpS;
            var slowing = StoppedS is { } stopped && timeS > stopped ? 1 + ((timeS - stopped) / Pump.RunDownS) : 1;
            return reached / (slowing * slowing);
        }
    }
}
