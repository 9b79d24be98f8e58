using System.Reflection;
using Oledd.Daemon.DBus;
using Oledd.Daemon.Operations;
using Oledd.Generator.Sources;
using Oledd.Panels;
using Oledd.Protocol;
using Oledd.Values;
using static Oledd.Generator.Outputs.Markdown;

namespace Oledd.Generator.Outputs;

/// <summary>The tables that any page of the manual can ask for by name.</summary>
internal static class ManualTables
{
    public static Dictionary<string, string> ByName(LayerSchema schema)
    {
        Dictionary<string, string> tables = new()
        {
            ["socket-methods"] = SocketMethods(),
            ["dbus-methods"] = BusMethods(),
            ["dbus-properties"] = BusProperties(),
            ["dbus-signals"] = BusSignals(),
            ["models"] = Models(),
            ["oledctl-commands"] = Commands(CommandLine.Control),
            ["oledd-options"] = Options(CommandLine.Daemon),
            ["layer-fields"] = FieldTables.Layer(schema),
            ["item-fields"] = FieldTables.Items(schema),
            ["condition-fields"] = FieldTables.Condition(schema),
            ["values"] = Values(BuiltInValues.Sources),
        };
        foreach (ValueSource source in BuiltInValues.Sources)
        {
            tables[$"values-{source.Name}"] = Values([source]);
        }

        // Without a blank line, the closing comment would be a row of the table.
        return tables.ToDictionary(table => table.Key, table => table.Value + "\n");
    }

    private static string SocketMethods() => Table(
        ["Method", "Parameters", "Does"],
        Dispatcher.Table.Select(string[] (method) =>
        [
            Code(method.Name),
            Codes(method.Fields.Select(field => field.Name))
                + (method.TakesLayerFields ? ", [layer fields](pages.md)" : ""),
            method.Help,
        ]));

    private static string BusMethods() => Table(
        ["Method", "Takes", "Returns", "On the socket"],
        Dispatcher.Table.SelectMany(method => method.OnBus, string[] (method, view) =>
        [
            Code(view.Name),
            Codes(view.Arguments.Select(argument => $"{argument.Field.BusType} {argument.Name}")),
            view.Returns is { } result ? Code($"{result.BusType} {result.Name}") : "",
            view.Help is null ? Code(method.Name) : $"{Code(method.Name)}. {view.Help}",
        ]));

    private static string BusProperties() => Table(
        ["Property", "Type", "Access", "Is"],
        PanelProperties.All.Select(string[] (property) =>
        [
            Code(property.Name),
            Code(property.BusType),
            Introspection.AccessTo(property.Name),
            ProtocolDocs.SummaryOf(StatusFieldOf(property.Name)),
        ]));

    private static string BusSignals() => Table(
        ["Signal", "Carries", "On the socket", "Means"],
        BusSignal.All.Select(string[] (signal) =>
        [
            Code(signal.Name),
            Codes(signal.Arguments.Select(argument => $"{argument.BusType} {argument.Name}")),
            Code(signal.Event),
            ProtocolDocs.SummaryOfEvent(signal.Event),
        ]));

    private static string Models() => Table(
        ["`model`", "Chip", "Glass", "Module", "Buses", "Settings"],
        PanelModels.All.Select(string[] (model) =>
        [
            Code(model.Name),
            model.Controller.Name,
            $"{model.Width}x{model.Height}",
            model.Description,
            Text.Commas(model.Buses.Select(BusKinds.Spelling)),
            model.IsFromDatasheet ? "datasheet" : "inferred",
        ]));

    private static string Values(IEnumerable<ValueSource> sources) => Table(
        ["Name", "May take", "Is"],
        sources.SelectMany(source => source.Values).Select(string[] (value) =>
        [
            Code(value.Name),
            value.Parameter switch
            {
                null => "",
                { List: null } any => Code($"({any.Placeholder})"),
                var listed => $"{Code($"({listed.Placeholder})")} of {Code(listed.List)}",
            },
            value.Description,
        ]));

    private static string Commands(CommandLine program)
    {
        string commands = Table(
            ["Command", "Does", "Options"],
            program.Subcommands.Select(string[] (command) =>
            [
                Code(command.Usage),
                command.Description,
                Codes(program.OwnOptionsOf(command).Select(option => option.Name)),
            ]));
        string shared = Table(
            ["These commands", "Also take"],
            [
                .. program.SharedOptions.Select(string[] (run) =>
                    [Codes(run.Commands), Codes(run.Options.Select(option => option.Name))]),
                ["all", Codes(program.Options.Where(option => option.IsGlobal).Select(option => option.Name))],
            ]);
        return commands + shared;
    }

    private static string Options(CommandLine program) => Table(
        ["Option", "Does"],
        program.Options.Select(string[] (option) => [Code(option.Usage), option.Description]));

    /// <summary>Each property is also a field of the status, which the protocol describes.</summary>
    private static PropertyInfo StatusFieldOf(string property) =>
        typeof(PanelStatus).GetProperty(property == "Name" ? nameof(PanelStatus.Panel) : property)
        ?? throw new SourceException(nameof(PanelProperties), $"{property} is no field of {nameof(PanelStatus)}");
}
