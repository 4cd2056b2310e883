using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace TransientFlow.Storage.Schema;

/// <summary>One revision of a day's report.</summary>
[Index(nameof(LineId), nameof(Day), nameof(Revision), IsUnique = true)]
public sealed class ReportRow
{
    public long Id { get; init; }

    public required string LineId { get; init; }

    /// <summary>As yyyy-MM-dd.</summary>
    public required string Day { get; init; }

    public required int Revision { get; init; }

    public required string Fingerprint { get; init; }

    public required Instant MadeAt { get; init; }

    /// <summary>When a rebuild last gave this same content.</summary>
    public Instant CheckedAt { get; set; }

    public required string MadeBy { get; init; }

    /// <summary>JSON for lists, so that they need not open the files.</summary>
    public string? Summary { get; init; }

    public MailState Mail { get; set; }

    public int MailAttempts { get; set; }

    public string? MailError { get; set; }

    public Instant? MailedAt { get; set; }

    public List<ReportFileRow> Files { get; init; } = [];
}

[PrimaryKey(nameof(ReportRowId), nameof(Format))]
public sealed class ReportFileRow
{
    public long ReportRowId { get; init; }

    /// <summary>The file's extension.</summary>
    public required string Format { get; init; }

    public required byte[] Content { get; init; }
}

public enum MailState
{
    None,
    Pending,
    Sent,
    Failed,
}
