namespace Ttf.WebApi.Batches.Csv;

/// <summary>What it takes for an answer to open in the spreadsheet that the upload came from.</summary>
internal sealed record CsvStyle(
    bool HasByteOrderMark, char Separator = ',', bool HasSeparatorLine = false, bool HasDecimalComma = false, string NewLine = "\n")
{
    /// <summary>Without the mark Excel reads UTF-8 as a legacy code page, so only an upload in bare UTF-8 gets none.</summary>
    public static CsvStyle For(Upload upload) => new(HasByteOrderMark: upload.Encoding is not { IsUtf8: true, MarkLength: 0 });
}
