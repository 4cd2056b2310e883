using System.Text.Json.Serialization;

namespace TransientFlow.Analysis.Models;

/// <summary>The lengths τ1, τ2 and τ3 of the three stages, the same at every distance.</summary>
[JsonConverter(typeof(StagesConverter))]
public sealed record Stages(double FirstS, double SecondS, double ThirdS)
{
    public double FirstS { get; } = Guard.Positive(FirstS, "The length of stage 1");

    public double SecondS { get; } = Guard.Positive(SecondS, "The length of stage 2");

    public double ThirdS { get; } = Guard.Positive(ThirdS, "The length of stage 3");

    public double TotalS => FirstS + SecondS + ThirdS;
}
