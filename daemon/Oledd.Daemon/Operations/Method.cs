using Oledd.Layers.Reading;

namespace Oledd.Daemon.Operations;

/// <summary>
/// All that there is to a method. Both APIs, the introspection XML and the manual's tables are made from these.
/// </summary>
/// <param name="Run">
/// Returns one of the protocol's results, or a <see cref="Deferred"/> one.
/// It changes nothing until all fields are read.
/// </param>
internal sealed record Method(string Name, Field[] Fields, Func<Request, object> Run)
{
    public required string Help { get; init; }

    public required BusMethod[] OnBus { get; init; }

    /// <summary>Whether it works without knowing who calls.</summary>
    public bool AllowsUnknownUser { get; init; }

    /// <summary>Whether it also takes the fields of a layer, and so rejects unknown ones itself.</summary>
    public bool TakesLayerFields { get; init; }

    /// <summary>For a method that can be part of a commit, what it does to the layers.</summary>
    public LayerEdit? Edit { get; init; }

    /// <exception cref="FieldException">A required field is missing, or an unknown one is there.</exception>
    public void CheckNames(Fields given)
    {
        Field? missing = null;
        foreach (Field field in Fields)
        {
            if (given.Raw(field.Name) is null && field.IsRequired)
            {
                missing ??= field;
            }
        }

        if (missing is not null)
        {
            throw given.Missing(missing.Name);
        }

        if (!TakesLayerFields)
        {
            given.RejectUnknown();
        }
    }
}

/// <summary>A method as D-Bus offers it.</summary>
internal sealed record BusMethod(string Name, params BusArgument[] Arguments)
{
    public BusResult? Returns { get; init; }

    /// <summary>Where the method's own help does not fit.</summary>
    public string? Help { get; init; }

    public string Signature => string.Concat(Arguments.Select(argument => argument.Field.BusType));

    /// <summary>A last dictionary may be missing or have plain values, which is all that dbus-send can do.</summary>
    public bool Accepts(string signature)
    {
        if (Arguments is not [.., { } last] || last.Field != BusArgument.OtherFields)
        {
            return signature == Signature;
        }

        string others = Signature[..^last.Field.BusType.Length];
        return signature.StartsWith(others, StringComparison.Ordinal)
            && signature[others.Length..] is "" or ['a', '{', 's', _, '}'];
    }
}

internal sealed record BusArgument(string Name, Field Field)
{
    /// <summary>A dictionary that holds any of the method's fields.</summary>
    public static readonly Field OtherFields = new("", "a{sv}");

    /// <summary>A string that stands for the <c>items</c> of a layer with just that text.</summary>
    public static readonly Field TextItem = new("items", "s");

    public static BusArgument Options => OtherFields.As("options");

    public static implicit operator BusArgument(Field field) => field.As(field.Name);
}

/// <param name="Pick">Takes what is returned from the method's result.</param>
internal sealed record BusResult(string Name, string BusType, Func<object, object> Pick)
{
    public static BusResult Whole(string name) => new(name, "a{sv}", result => result);

    public static BusResult Part<T>(string name, string busType, Func<T, object> pick) =>
        new(name, busType, result => pick((T)result));
}
