using Ttf.Rules.Values;

namespace Ttf.Rules.Running;

/// <summary>Why the rule that is running cannot finish.</summary>
internal enum Halt { None, Waiting, DivisionByZero, Overflow, NotAnInt, FractionalPlaces }

/// <summary>A rule that applied, with the value that it set or added. A refusal has none.</summary>
internal readonly record struct Step(CheckedRule Rule, Value? Value);

/// <summary>
/// Everything that changes during an evaluation: fill in the inputs, evaluate, read the outputs.
/// One thread uses it at a time, and can use it again for the next inputs without allocating.
/// </summary>
internal sealed class Worksheet(int slots)
{
    public readonly Value[] Values = new Value[slots];
    public readonly Progress[] Progress = new Progress[slots];

    /// <summary>Where a <c>+=</c> rule leaves its value.</summary>
    public Value Addend;

    public Halt Halt;

    /// <summary>The slot that the running rule is <see cref="Halt.Waiting"/> for.</summary>
    public int Awaited;

    /// <summary>Set it to have the evaluation explained.</summary>
    public List<Step>? Steps { get; init; }

    /// <summary>Compiled code calls this before it reads an output or a let.</summary>
    public void Need(int slot)
    {
        if (!Progress[slot].IsKnown && Halt == Halt.None)
        {
            (Halt, Awaited) = (Halt.Waiting, slot);
        }
    }

    /// <summary>Notes the first reason to halt. The rule runs on with a stand-in value, and its result is thrown away.</summary>
    public int Stop(Halt reason)
    {
        Halt = Halt == Halt.None ? reason : Halt;
        return 0;
    }
}

/// <summary>How far the work on one output or let has come.</summary>
internal struct Progress
{
    public int NextRule;
    public short NeededBy;
    public bool IsKnown;
}
