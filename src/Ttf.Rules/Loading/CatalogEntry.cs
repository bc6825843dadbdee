using Ttf.Rules.Running;

namespace Ttf.Rules.Loading;

/// <summary>A calculation in a catalog.</summary>
/// <param name="Name">The calculation's name.</param>
/// <param name="Calculation">Its last good rules, or null if it never had any.</param>
/// <param name="Files">The files last tried, so that unchanged ones are not compiled again.</param>
/// <param name="Problems">What is wrong with those files.</param>
internal sealed record CatalogEntry(string Name, Calculation? Calculation, RuleFile[]? Files, LoadProblem[] Problems);
