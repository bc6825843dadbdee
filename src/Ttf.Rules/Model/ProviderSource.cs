namespace Ttf.Rules.Model;

/// <summary>What one file or class states, before it is checked and merged with its parents.</summary>
internal sealed record ProviderSource(string Name, string? Description, IReadOnlyList<Statement> Statements)
{
    public const string BaseName = "base";

    /// <summary>Names in statements that could not be read. Their absence is not reported a second time.</summary>
    public IReadOnlySet<string> UnreadNames { get; init; } = new HashSet<string>();
}
