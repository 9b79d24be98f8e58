using System.Text.Json.Nodes;
using Oledd.Client.Connection;

namespace Oledd.Client;

/// <summary>One value of those that <see cref="OleddClient.ReplaceValuesAsync"/> changes together.</summary>
public sealed class ValueChange
{
    private readonly string _name;
    private readonly JsonNode? _value;

    private ValueChange(string name, JsonNode? value) => (_name, _value) = (name, value);

    /// <summary>Publishes a number.</summary>
    public static ValueChange Set(string name, double value) => new(name, value);

    /// <summary>Publishes a text.</summary>
    public static ValueChange Set(string name, string value) => new(name, value);

    /// <summary>Publishes a list of numbers.</summary>
    public static ValueChange SetNumbers(string name, IEnumerable<double> numbers) =>
        new(name, Wire.List(numbers, number => number));

    /// <summary>Withdraws a value, if there is one.</summary>
    public static ValueChange Remove(string name) => new(name, null);

    internal JsonObject ToJson() => new() { ["name"] = _name, ["value"] = _value?.DeepClone() };
}
