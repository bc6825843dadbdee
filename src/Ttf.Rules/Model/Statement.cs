using Ttf.Rules.Values;

namespace Ttf.Rules.Model;

/// <summary>One thing that a provider states, in a rule file or in C#.</summary>
internal abstract record Statement(Place Place);

internal sealed record Declaration(Place Place, Role Role, string Name, DataType Type, Term? Default = null, string? Description = null)
    : Statement(Place);

internal sealed record Extends(Place Place, string Parent) : Statement(Place);

internal sealed record Drop(Place Place, string RuleName) : Statement(Place);

/// <summary>A test of a provider. With no <see cref="Outputs"/> it expects a failure.</summary>
internal sealed record Example(Place Place, Setting[] Inputs, Setting[] Outputs) : Statement(Place);

/// <summary>One <c>Name = value</c> of an example, where the value may be a list in brackets.</summary>
internal sealed record Setting(Name Name, Term[] Values, bool IsList);

internal enum Effect
{
    /// <summary><c>Target = value</c></summary>
    Set,

    /// <summary><c>Target += value</c></summary>
    Add,

    /// <summary><c>Target = [error "message"]</c>, with the message as the rule's value.</summary>
    Refuse,

    /// <summary><c>[other] => [error]</c>, which has no value and takes its target from the rule above.</summary>
    Stop,
}

internal sealed record Rule(Place Place, Term? Condition, Name? Target, Effect Effect, Term? Value) : Statement(Place)
{
    public string? Label { get; init; }

    /// <summary>Written with <c>[other]</c>, which means the same as no condition.</summary>
    public bool IsOther { get; init; }
}
