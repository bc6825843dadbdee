using Ttf.Rules.Model;
using Ttf.Rules.Values;

namespace Ttf.Rules.Running;

/// <summary>A sentence about one input, parameter or member, under its name.</summary>
internal readonly record struct InputError(string Name, string Message)
{
    public static Failure ToFailure(IEnumerable<InputError> errors) =>
        new(FailureCodes.InvalidInput, string.Join(' ', errors.Select(error => error.Message)));
}

/// <summary>Gathers the named texts of one request or row, and everything that is wrong with them.</summary>
internal sealed class InputTexts(Calculation calculation)
{
    public const string ProviderName = "provider";

    // A body can hold a hundred thousand unknown names, and nobody reads them all.
    private const int MostUnknownNames = 100;

    private readonly string?[] _texts = new string?[calculation.Inputs.Length];

    /// <summary>At most one for each name.</summary>
    public List<InputError> Errors { get; } = [];

    public string? Provider { get; private set; }

    public string? this[int slot] => _texts[slot];

    /// <summary>Names that start with <c>_</c> are cache busters.</summary>
    public static bool IsIgnored(string name) => name.StartsWith('_');

    public static bool IsProvider(string name) => name.Equals(ProviderName, StringComparison.OrdinalIgnoreCase);

    public static InputError GivenTwice(string name) => new(name, $"{name} is given twice, with different values. Give it once.");

    public void Add(string name, string text)
    {
        if (calculation.FindInput(name) is { } input)
        {
            if (_texts[input.Slot] is { } earlier && !MeanTheSame(input, earlier, text))
            {
                Reject(GivenTwice(input.Name));
            }

            _texts[input.Slot] = text;
        }
        else if (IsProvider(name))
        {
            if (Provider is not null && !Provider.AsSpan().Trim().Equals(text.AsSpan().Trim(), StringComparison.OrdinalIgnoreCase))
            {
                Reject(GivenTwice(ProviderName));
            }

            Provider = text;
        }
        else if (!IsIgnored(name) && Errors.Count < MostUnknownNames)
        {
            var hint = Wording.DidYouMean(name, calculation.Inputs.Select(known => known.Name).Append(ProviderName));
            Reject(new(
                name.Length == 0 ? "''" : Wording.Shorten(name),
                $"{Wording.Quote(name)} is not an input of {calculation.Name}."
                    + (hint.Length > 0 ? hint : $" Its inputs are {Wording.List(calculation.Inputs.Select(known => known.Name), "and")}.")));
        }
    }

    /// <summary>Takes a name whose value is no text at all, such as "null" or "an array".</summary>
    public void AddUnreadable(string name, string what)
    {
        if (calculation.FindInput(name) is { } input)
        {
            Reject(new(input.Name, $"{input.Name} must be {input.Type.Description}, not {what}."));
        }
        else if (IsProvider(name))
        {
            Reject(new(ProviderName, $"{ProviderName} must be a name, not {what}."));
        }
        else
        {
            Add(name, "");
        }
    }

    public void Reject(InputError error)
    {
        if (!Errors.Exists(earlier => earlier.Name.Equals(error.Name, StringComparison.OrdinalIgnoreCase)))
        {
            Errors.Add(error);
        }
    }

    /// <returns>Whether nothing at all is wrong.</returns>
    public bool ReadInto(Worksheet sheet)
    {
        foreach (var input in calculation.Inputs)
        {
            if (input.Read(_texts[input.Slot], ref sheet.Values[input.Slot]) is { } message)
            {
                Reject(new(input.Name, message));
            }
        }

        return Errors.Count == 0;
    }

    /// <summary>Reads the inputs, finds the provider and lets it answer, stopping at the first of these that fails.</summary>
    public Failure? Evaluate(Worksheet sheet, out Provider? provider)
    {
        provider = null;
        return !ReadInto(sheet) ? InputError.ToFailure(Errors)
            : calculation.TryFindProvider(Provider, out provider) ? provider.Evaluate(sheet)
            : calculation.UnknownProvider(Provider);
    }

    private static bool MeanTheSame(Field input, string first, string second)
    {
        Value left = default, right = default;
        return first == second || (input.Read(first, ref left) is null && input.Read(second, ref right) is null && input.Type.AreSame(left, right));
    }
}
