using Oledd.Layers.Reading;

namespace Oledd.Daemon.Operations;

/// <summary>A parameter of a method.</summary>
/// <param name="BusType">Its signature as a D-Bus argument.</param>
internal record Field(string Name, string BusType)
{
    public bool IsRequired { get; init; }

    public static Field<string?> OfName(string name) => new(name, "s", fields => fields.Name(name));

    public static Field<string?> OfText(string name, int maxLength) =>
        new(name, "s", fields => fields.Text(name, maxLength));

    public static Field<bool?> OfFlag(string name) => new(name, "b", fields => fields.Flag(name));

    public static Field<int?> OfPercent(string name) => new(name, "i", fields => fields.Whole(name, 0, 100));

    public static Field<TimeSpan?> OfDuration(string name) => new(name, "s", fields => fields.Duration(name));

    public static Field<T?> OfChoice<T>(string name)
        where T : struct, Enum => new(name, "s", fields => fields.Choice<T>(name));

    public static Field<string> OfRequiredName(string name) =>
        new(name, "s", fields => fields.Name(name)!) { IsRequired = true };

    /// <summary>The field as a D-Bus argument of another name.</summary>
    public BusArgument As(string argument) => new(argument, this);
}

/// <param name="Read">Gives null for a field that is left out, and throws if it is wrong.</param>
internal sealed record Field<T>(string Name, string BusType, Func<Fields, T> Read) : Field(Name, BusType);
