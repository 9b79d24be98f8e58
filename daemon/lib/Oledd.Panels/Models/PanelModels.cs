using Oledd.Panels.Models;

namespace Oledd.Panels;

public static class PanelModels
{
    public static IReadOnlyList<PanelModel> All { get; } =
        [.. DatasheetModules.All, .. GenericModules.All, .. GreyModules.All];

    public static PanelModel Default => GenericModules.Ssd1306;

    public static PanelModel? Find(string name) =>
        All.FirstOrDefault(model => model.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Every model as a line of text, under a heading.</summary>
    public static string Table() =>
        Line("MODEL", "CHIP", "SIZE", "BUSES", "SETTINGS", "DESCRIPTION") + string.Concat(All.Select(LineOf));

    private static string LineOf(PanelModel model) => Line(
        model.Name, model.Controller.Name, $"{model.Width}x{model.Height}", BusKinds.Spelling(model.Buses),
        model.IsFromDatasheet ? "datasheet" : "inferred", model.Description);

    private static string Line(string name, string chip, string size, string buses, string source, string about) =>
        $"{name,-20}{chip,-10}{size,-9}{buses,-29}{source,-11}{about}\n";
}
