using System.Text;
using Ttf.Rules.Values;

namespace Ttf.Rules.Model;

/// <summary>Writes a checked rule in the rule language, with only the brackets that its meaning needs.</summary>
internal sealed class RulePrinter(IReadOnlyDictionary<string, Field> scope)
{
    private readonly StringBuilder _text = new();

    public static string Quote(string text) => $"\"{text.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";

    public string Print(Rule rule)
    {
        _text.Clear().Append(rule.Label is null ? "" : $"{rule.Label}: ");
        if (rule.Condition is not null)
        {
            Write(rule.Condition).Append(" => ");
        }
        else if (rule.IsOther)
        {
            _text.Append("[other] => ");
        }

        _text.Append(rule.Effect switch
        {
            Effect.Set => $"{rule.Target!.Text} = ",
            Effect.Add => $"{rule.Target!.Text} += ",
            Effect.Refuse => $"{rule.Target!.Text} = [error ",
            _ => "[error",
        });
        return (rule.Value is null ? _text : Write(rule.Value)).Append(rule.Effect is Effect.Set or Effect.Add ? "" : "]").ToString();
    }

    private StringBuilder Write(Term term, Binding loosest = Binding.Or) => term switch
    {
        Reference reference => _text.Append(reference.Field.Name),
        Constant constant => _text.Append(Spell(constant.Type!, constant.Value)),
        Operation { Operator: Operator.Convert } conversion => Write(conversion.Operands[0], loosest),
        Operation operation when operation.Operator.Binding < loosest => WriteList('(', [operation], ')'),
        _ => WriteOperation((Operation)term),
    };

    private StringBuilder WriteOperation(Operation operation)
    {
        var (op, operands) = (operation.Operator, operation.Operands);
        if (op.Binding is Binding.Call or Binding.Not or Binding.Sign)
        {
            _text.Append(op.Symbol);
            return op.Binding == Binding.Call
                ? WriteList('(', operands, ')')
                : Write(operands[0], op == Operator.Not ? Binding.Sign : op.Binding);
        }

        // a * (b / c) keeps its brackets: rounding makes it differ from a * b / c.
        Write(operands[0], op.Binding == Binding.Comparison ? op.Binding + 1 : op.Binding).Append(' ').Append(op.Symbol).Append(' ');
        return op == Operator.In ? WriteList('[', operands.AsSpan(1), ']') : Write(operands[1], op.Binding + 1);
    }

    private StringBuilder WriteList(char open, ReadOnlySpan<Term> terms, char close)
    {
        _text.Append(open);
        for (var i = 0; i < terms.Length; i++)
        {
            Write(terms[i]).Append(i < terms.Length - 1 ? ", " : "");
        }

        return _text.Append(close);
    }

    private string Spell(DataType type, Value value)
    {
        var text = type.ToText(value);
        return type.Kind == Kind.Text || (type.Kind == Kind.Enum && (!Keywords.IsName(text) || scope.ContainsKey(text)))
            ? Quote(text)
            : text;
    }
}
