using System.Text;
using Microsoft.Net.Http.Headers;

namespace Ttf.WebApi.Http;

/// <summary>What a request's content type says that its body is.</summary>
internal enum BodyClaim { None, Json, JsonLines, Csv, Other }

internal static class MediaTypes
{
    public const string Json = "application/json";
    public const string JsonLines = "application/x-ndjson";
    public const string Csv = "text/csv";

    public static BodyClaim ClaimOf(HttpRequest request) => request.ContentType?.Split(';')[0].Trim().ToLowerInvariant() switch
    {
        // What curl, fetch and file pickers send when nobody chose a type. Windows calls a CSV file vnd.ms-excel.
        null or "" or "application/x-www-form-urlencoded" or "text/plain" or "application/octet-stream" or "application/vnd.ms-excel" =>
            BodyClaim.None,
        Csv or "application/csv" or "text/tab-separated-values" => BodyClaim.Csv,
        JsonLines or "application/ndjson" or "application/jsonl" or "application/x-jsonlines" => BodyClaim.JsonLines,
        Json or "text/json" or [.., '+', 'j', 's', 'o', 'n'] => BodyClaim.Json,
        _ => BodyClaim.Other,
    };

    /// <summary>The legacy code page that the content type names, if any.</summary>
    public static Encoding? CodePageOf(HttpRequest request) =>
        request.GetTypedHeaders().ContentType?.Charset.Value?.Trim('"') is [_, ..] name
            ? CodePagesEncodingProvider.Instance.GetEncoding(name)
            : null;

    /// <summary>JSON is the answer unless the Accept header names CSV and likes it at least as much.</summary>
    public static bool PrefersCsv(HttpRequest request)
    {
        var accepted = request.GetTypedHeaders().Accept;
        return Quality(accepted, Csv) is > 0 and var csv && csv >= Quality(accepted, Json);
    }

    private static double Quality(IList<MediaTypeHeaderValue> accepted, string mediaType) =>
        accepted.FirstOrDefault(type => type.MediaType.Equals(mediaType, StringComparison.OrdinalIgnoreCase)) is { } found
            ? found.Quality ?? 1
            : 0;
}
