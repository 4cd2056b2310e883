using TransientFlow.Analysis.Lines;

namespace TransientFlow.Analysis.Detection;

/// <summary>What counts as a jump and as a wave on one line: the user's settings, or else figures from noise and physics.</summary>
internal sealed class Thresholds(DetectionSettings settings, double? expectedWaveSpeedKmS, bool isMeasured = false)
{
    /// <summary>A pump runs up in about this time.</summary>
    public const double UsualJumpS = 30;

    /// <summary>The speed of sound in oil in a steel pipe.</summary>
    public const double UsualWaveSpeedKmS = 1.1;

    /// <summary>With sparse samples, a jump may take this many.</summary>
    public const int JumpSamples = 5;

    private const double JumpShare = 0.04;
    private const double JumpNoises = 7;
    private const double LongestJumpS = 900;

    public double? JumpWithinS => settings.JumpWithinS;

    public double ExpectedSlowness { get; } = 1 / (expectedWaveSpeedKmS ?? UsualWaveSpeedKmS);

    /// <summary>Seconds per km. The range spans light products to water in steel pipes, and whatever the line file expects.</summary>
    public double LeastSlowness => isMeasured ? 0.94 * ExpectedSlowness : Math.Min(1 / 1.55, 0.85 * ExpectedSlowness);

    public double MostSlowness => isMeasured ? 1.06 * ExpectedSlowness : Math.Max(1 / 0.75, 1.15 * ExpectedSlowness);

    public double JumpShareOfFlow { get; } = settings.MinJump switch
    {
        null => JumpShare,
        { IsPercent: true, Value: var percent } => percent / 100,
        _ => 0,
    };

    public double JumpFloorM3h { get; } = settings.MinJump is { IsPercent: false, Value: var flow } ? flow : 0;

    public Thresholds Knowing(double waveSpeedKmS) => new(settings, waveSpeedKmS, isMeasured: true);

    public double MinJump(double flowM3h, double noiseM3h) =>
        settings.MinJump?.InM3h(flowM3h) ?? Math.Max(JumpShare * Math.Abs(flowM3h), JumpNoises * noiseM3h);

    public double WithinS(double stepS) =>
        settings.JumpWithinS ?? Math.Clamp(JumpSamples * stepS, UsualJumpS, Math.Max(LongestJumpS, stepS));
}
