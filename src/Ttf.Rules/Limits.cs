namespace Ttf.Rules;

/// <summary>The limits of the rule language. Rules and declarations count a provider's inherited ones too.</summary>
internal static class Limits
{
    public const int FileBytes = 1024 * 1024;
    public const int Rules = 10_000;
    public const int Declarations = 500;
    public const int NestedBrackets = 64;
    public const int StatementTokens = 2_000;
    public const int ExtendsLevels = 32;
}
