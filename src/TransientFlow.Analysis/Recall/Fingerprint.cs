using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace TransientFlow.Analysis.Recall;

/// <summary>Sums up all that a piece of work reads. Two that differ in one bit share a value about once in 10³⁸ times.</summary>
internal sealed class Fingerprint
{
    private readonly XxHash128 hash = new();

    public UInt128 Value => hash.GetCurrentHashAsUInt128();

    public Fingerprint Add(params ReadOnlySpan<double> values) => AddBytes(MemoryMarshal.AsBytes(values));

    public Fingerprint Add(params ReadOnlySpan<bool> facts) => AddBytes(MemoryMarshal.AsBytes(facts));

    public Fingerprint Add(Message? message) => AddBytes(MemoryMarshal.AsBytes((message?.English).AsSpan()));

    public Fingerprint Add(IEnumerable<double[]> series) => series.Aggregate(this, (print, values) => print.Add(values));

    /// <summary>The length keeps the end of one part from passing for the start of the next.</summary>
    private Fingerprint AddBytes(ReadOnlySpan<byte> bytes)
    {
        hash.Append(MemoryMarshal.AsBytes([bytes.Length]));
        hash.Append(bytes);
        return this;
    }
}
