using System.ComponentModel.DataAnnotations.Schema;

namespace TransientFlow.Storage.Schema;

/// <summary>A run of one channel's samples. Runs never overlap.</summary>
internal sealed class BlockRow
{
    /// <summary>The channel and the first sample's time in one number, so that the table is its own index.</summary>
    [DatabaseGenerated(DatabaseGeneratedOption.None)]
    public long Id { get; init; }

    public required byte[] Data { get; init; }
}
