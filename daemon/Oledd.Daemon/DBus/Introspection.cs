using Oledd.Daemon.Operations;

namespace Oledd.Daemon.DBus;

/// <summary>Writes the interface's introspection XML from the tables of methods, signals and properties.</summary>
internal static class Introspection
{
    public static string Interface()
    {
        IEnumerable<string> members =
        [
            .. Dispatcher.Table.SelectMany(method => method.OnBus.SelectMany(view => Describe(method, view))),
            .. BusSignal.All.SelectMany(Describe),
            .. PanelProperties.All.Select(property => Describe(property.Name, property.BusType)),
        ];
        return string.Concat(Element("interface", BusNames.Interface, [.. members]).Select(line => $"  {line}\n"));
    }

    public static string AccessTo(string property) => property == PanelProperties.Brightness ? "readwrite" : "read";

    /// <summary>The method's help, with what the options may hold.</summary>
    private static string HelpFor(Method method, BusMethod view)
    {
        IEnumerable<Field> others = method.Fields.Except(view.Arguments.Select(argument => argument.Field));
        string options = string.Join(", ", others.Select(field => $"`{field.Name}`"));
        string help = view.Help ?? method.Help;
        return view.Arguments.Contains(BusArgument.Options) ? $"{help} Options: {options}." : help;
    }

    private static string[] Describe(Method method, BusMethod view)
    {
        List<string> arguments = [.. view.Arguments.Select(given => Argument(given.Name, given.Field.BusType, "in"))];
        if (view.Returns is { } result)
        {
            arguments.Add(Argument(result.Name, result.BusType, "out"));
        }

        return [$"<!-- {HelpFor(method, view)} -->", .. Element("method", view.Name, arguments)];
    }

    private static string[] Describe(BusSignal signal) =>
        Element("signal", signal.Name, [.. signal.Arguments.Select(given => Argument(given.Name, given.BusType))]);

    private static string Describe(string property, string type) =>
        $"""<property name="{property}" type="{type}" access="{AccessTo(property)}"/>""";

    private static string Argument(string name, string type, string? direction = null) => direction is null
        ? $"""<arg name="{name}" type="{type}"/>"""
        : $"""<arg name="{name}" type="{type}" direction="{direction}"/>""";

    private static string[] Element(string kind, string name, List<string> children) => children.Count == 0
        ? [$"""<{kind} name="{name}"/>"""]
        : [$"""<{kind} name="{name}">""", .. children.Select(line => $"  {line}"), $"</{kind}>"];
}
