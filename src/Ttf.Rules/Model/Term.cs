using Ttf.Rules.Values;

namespace Ttf.Rules.Model;

/// <summary>
/// An expression. Readers make names, constants and operations. Checking turns each name into a
/// <see cref="Reference"/> or an enum constant, and gives each operation its type.
/// </summary>
internal abstract record Term(Place Place, DataType? Type);

internal sealed record Name(Place Place, string Text) : Term(Place, null);

internal sealed record Constant(Place Place, DataType Type, Value Value) : Term(Place, Type);

internal sealed record Reference(Place Place, Field Field) : Term(Place, Field.Type);

internal sealed record Operation(Place Place, Operator Operator, Term[] Operands, DataType? Type = null) : Term(Place, Type);
