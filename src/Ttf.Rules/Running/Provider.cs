namespace Ttf.Rules.Running;

/// <summary>One way to answer a calculation. Immutable, and shared between threads.</summary>
internal abstract class Provider(string name)
{
    public string Name => name;

    /// <summary>Reads the sheet's inputs and writes its outputs.</summary>
    /// <returns>Null if every output has its value.</returns>
    public abstract Failure? Evaluate(Worksheet sheet);
}
