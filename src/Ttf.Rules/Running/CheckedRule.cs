using Ttf.Rules.Model;
using Ttf.Rules.Values;

namespace Ttf.Rules.Running;

/// <summary>A rule whose names and types hold. It reads values by slot, so every provider that inherits it shares this one copy.</summary>
internal sealed class CheckedRule(Rule rule, Field target, string provider, string text)
{
    private Failure?[]? _arithmeticFailures;

    public Rule Source { get; } = rule;

    public string? Label => Source.Label;

    public Place Place => Source.Place;

    public Effect Effect { get; } = rule.Effect;

    public bool AlwaysApplies => Source.Condition is null;

    public Failure? Refusal { get; } = rule is { Effect: Effect.Refuse, Value: Constant message }
        ? Failure.Refused(message.Value.Text!)
        : null;

    public Field Target => target;

    /// <summary>The provider that wrote it.</summary>
    public string Provider => provider;

    public string Text => text;

    /// <summary>The slots of the outputs and lets that it reads.</summary>
    public IReadOnlyList<int> Needs { get; } = [.. NeedsOf(rule.Condition).Union(NeedsOf(rule.Value))];

    /// <summary>The type of what it sets or adds.</summary>
    public DataType ValueType => target.Type.Kind == Kind.List ? DataType.Text : target.Type;

    // Cached, so that a failing call allocates nothing either. Threads that race here make equal failures.
    public Failure FailureFor(Halt halt) =>
        (_arithmeticFailures ??= new Failure?[(int)Halt.FractionalPlaces + 1])[(int)halt] ??= new Failure(
            FailureCodes.Arithmetic,
            $"The rule '{text}' of provider {provider} " + halt switch
            {
                Halt.DivisionByZero => "divides by zero for these inputs.",
                Halt.Overflow => "overflows for these inputs: its result is too large.",
                Halt.NotAnInt => $"gives a fraction for these inputs, and {target.Name} takes whole numbers only.",
                _ => "rounds to a fractional number of places for these inputs.",
            });

    private static int[] NeedsOf(Term? term) => term switch
    {
        Reference { Field.Role: not Role.Input } reference => [reference.Field.Slot],
        Operation operation => [.. operation.Operands.SelectMany(NeedsOf).Distinct()],
        _ => [],
    };
}
