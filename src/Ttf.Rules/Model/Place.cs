namespace Ttf.Rules.Model;

/// <summary>A position in a rule file, counted from 1.</summary>
internal readonly record struct Place(int Line, int Column)
{
    public static Place Start => new(1, 1);
}
