using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using Oledd.Generator.Sources;
using Oledd.Protocol;
using static Oledd.Generator.Text;

namespace Oledd.Generator.Outputs;

/// <summary>The Python client's result types, from the records that <see cref="ProtocolJson"/> names.</summary>
internal static class PythonResults
{
    // A record has its C# name, unless it is here.
    private static readonly Dictionary<Type, string> TypeNames = new()
    {
        [typeof(bool)] = "bool",
        [typeof(int)] = "int",
        [typeof(long)] = "int",
        [typeof(double)] = "float",
        [typeof(string)] = "str",
        [typeof(byte[])] = "bytes",
        [typeof(PanelEvent)] = "Event",
        [typeof(PanelStatus)] = "Status",
        [typeof(WearReport)] = "Wear",
    };

    public static string Write()
    {
        IEnumerable<Type> records = typeof(ProtocolJson).CustomAttributes
            .Where(attribute => attribute.AttributeType == typeof(JsonSerializableAttribute))
            .Select(attribute => (Type)attribute.ConstructorArguments[0].Value!)
            .SelectMany(RecordsIn)
            .Distinct();
        const string About =
            "What calls return: plain dictionaries, which may gain keys in later releases. " +
            "A key without a value is left out.";
        return $""""
            # {Notice("protocol/Results and protocol/Events")}
            """{About}"""

            from typing import Literal, TypedDict

            EventName = Literal[
            {Indent(Lines(EventNames.All.Select(name => $"{Quote(name)},")))}
            ]


            {string.Join("\n\n\n", records.Select(Class))}

            """";
    }

    /// <summary>Each record comes after those that it holds, as Python needs them.</summary>
    private static IEnumerable<Type> RecordsIn(Type type) => IsRecord(type)
        ? [.. type.GetProperties().SelectMany(property => RecordsIn(property.PropertyType)), type]
        : type.GenericTypeArguments.SelectMany(RecordsIn);

    private static bool IsRecord(Type type) => type.IsClass && type.Assembly == typeof(ProtocolJson).Assembly;

    private static string Class(Type record)
    {
        PropertyInfo[] properties = record.GetProperties();
        return $"""
            class {Spell(record)}(TypedDict{(properties.Any(IsNullable) ? ", total=False" : "")}):
            {PythonItems.Docstring(ProtocolDocs.SummaryOf(record))}

            {Lines(properties.Select(Key))}
            """;
    }

    private static bool IsNullable(PropertyInfo property) =>
        new NullabilityInfoContext().Create(property).ReadState == NullabilityState.Nullable;

    private static string Key(PropertyInfo property)
    {
        bool namesEvent = property.DeclaringType == typeof(PanelEvent) && property.Name == nameof(PanelEvent.Event);
        string key = JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name);
        string type = namesEvent ? "EventName" : Spell(property.PropertyType);
        return Lines(Wrap(ProtocolDocs.SummaryOf(property), "    #: "), $"    {key}: {type}");
    }

    private static string Spell(Type type) => type switch
    {
        _ when TypeNames.TryGetValue(type, out string? name) => name,
        _ when IsRecord(type) => type.Name,
        _ when Nullable.GetUnderlyingType(type) is { } value => Spell(value),
        { GenericTypeArguments: [Type entry] } when type.GetGenericTypeDefinition() == typeof(IReadOnlyList<>) =>
            $"list[{Spell(entry)}]",
        _ => throw new SourceException("protocol", $"Python has no name for {type}"),
    };
}
