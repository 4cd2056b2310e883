using System.ComponentModel;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;
using TransientFlow.App.Service.Access;
using TransientFlow.App.Service.Ingestion;
using TransientFlow.App.Shared.Parsing;
using TransientFlow.Import;
using TransientFlow.Import.Times;
using TransientFlow.Storage.Edits;
using TransientFlow.Tables;

namespace TransientFlow.App.Web.Api.Ingestion;

/// <summary>Settles what a file leaves open, as the options of <c>analyze</c> do.</summary>
internal sealed record UploadQuery(
    [FromQuery(Name = "name"), Description("The file's name, for messages. A file of one unnamed series takes its tag from it.")]
    string? Name = null,
    [FromQuery(Name = "timeZone"), Description("The zone of times without an offset, if not the line's.")]
    string? TimeZone = null,
    [FromQuery(Name = "dateOrder"), Description("How to read 01/02/2025: dmy, mdy or ymd.")]
    string? DateOrder = null,
    [FromQuery(Name = "decimal"), Description("How to read 1,234: point or comma.")]
    string? Decimal = null,
    [FromQuery(Name = "encoding"), Description("The encoding of text, such as cp866.")]
    string? Encoding = null,
    [FromQuery(Name = "sheet"), Description("The one sheet to read from a workbook.")]
    string? Sheet = null,
    [FromQuery(Name = "goodQuality"), Description("The quality codes of good values, such as 0,192.")]
    string? GoodQuality = null,
    [FromQuery(Name = "timeColumn"), Description("The column of times or dates, by its header or its number from 1.")]
    string? TimeColumn = null,
    [FromQuery(Name = "clockColumn"), Description("The column of times of day, beside one of dates.")]
    string? ClockColumn = null,
    [FromQuery(Name = "tagColumn"), Description("The column that names each row's series, or none.")]
    string? TagColumn = null,
    [FromQuery(Name = "valueColumn"), Description("The column of readings.")]
    string? ValueColumn = null,
    [FromQuery(Name = "qualityColumn"), Description("The column of quality codes, or none.")]
    string? QualityColumn = null,
    [FromQuery(Name = "series"), Description("What the file calls a channel, such as PS1=FT-101. May be repeated.")]
    string[]? Series = null)
{
    public ReadOptions ToOptions() => new()
    {
        TimeZone = TimeZone is null ? null : TimeZones.Named(TimeZone),
        DateOrder = Choice.Of<DateOrder>(DateOrder, "dateOrder"),
        DecimalMark = Choice.Of<DecimalMark>(Decimal, "decimal"),
        Encoding = Encoding,
        Sheet = Sheet,
        GoodQuality = GoodQuality,
        Columns = new ColumnNames
        {
            Time = TimeColumn,
            Clock = ClockColumn,
            Tag = TagColumn,
            Value = ValueColumn,
            Quality = QualityColumn,
            Series = SeriesText.Parse(Series),
        },
    };
}

internal static class UploadRoute
{
    public static void Map(RouteGroupBuilder line, IngestionSettings settings) => line.MapPost("/samples", UploadAsync)
        .RequireAuthorization(Policies.Ingest).LimitBody((long)settings.MaxUploadMb << 20)
        .WithTags("Ingestion").WithSummary("Store a recording")
        .WithDescription(
            "Answers 200 only once the samples are durable. A sample replaces one of the same meter and time, so a repeat is harmless.")
        .WithRawBody("application/octet-stream", "Any file that analyze reads, by itself or as the one file of a multipart form.")
        .ProducesProblem(StatusCodes.Status429TooManyRequests).ProducesProblem(StatusCodes.Status503ServiceUnavailable);

    private static async Task<IngestedFile> UploadAsync(
        Line line, [AsParameters] UploadQuery query, HttpRequest request, FileIngestor files, CancellationToken cancellation)
    {
        if (!request.HttpContext.User.MayWriteTo(line))
        {
            throw new RefusedRequest(ApiText.TokenForOtherLine(line.Id), StatusCodes.Status403Forbidden);
        }

        try
        {
            var form = request.GetMultipartBoundary() is { Length: > 0 } boundary ? new MultipartReader(boundary, request.Body) : null;
            var (body, name) = form is null
                ? (request.Body, null)
                : await NextFileAsync(form, cancellation)
                    ?? throw new InputException(ApiText.FormWithoutFile);
            var file = SampleSource.Of(body, query.Name ?? name ?? Wording.UnnamedUpload);
            var ingested = await files.IngestAsync(
                line, file, query.ToOptions(), "upload", new Author(request.HttpContext.User.Name()), cancellation);
            return form is not null && await NextFileAsync(form, cancellation) is not null
                ? throw new InputException(
                    ApiText.OnlyFirstFile(file.Name))
                : ingested;
        }
        catch (Exception damage) when (damage is InvalidDataException or IOException { Source: "Microsoft.AspNetCore.WebUtilities" })
        {
            throw new InputException(ApiText.BodyDamaged, damage);
        }
    }

    private static async Task<(Stream Body, string? Name)?> NextFileAsync(MultipartReader form, CancellationToken cancellation)
    {
        while (await form.ReadNextSectionAsync(cancellation) is { } section)
        {
            if (section.GetContentDispositionHeader()?.IsFileDisposition() == true)
            {
                return (section.Body, section.AsFileSection()!.FileName);
            }
        }

        return null;
    }
}
