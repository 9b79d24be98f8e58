namespace Oledd.Daemon.DBus;

/// <summary>A D-Bus method as a view of one of the daemon's operations. The introspection XML lists the same.</summary>
/// <param name="Takes">Each argument's type, and the field that it fills.</param>
/// <param name="Returns">The field of the result that is returned, if any.</param>
internal sealed record BusMethod(string Operation, string Takes = "", string? Returns = null)
{
    /// <summary>Stands for a dictionary of fields.</summary>
    public const string AllFields = "*";

    /// <summary>Stands for the <c>items</c> of a layer that has just this text.</summary>
    public const string TextItem = "text-item";

    public static readonly IReadOnlyDictionary<string, BusMethod> ByName = new Dictionary<string, BusMethod>
    {
        ["ShowText"] = new("layer.set", "s name, s text-item"),
        ["SetLayer"] = new("layer.set", "s name, a{sv} *"),
        ["Draw"] = new("layer.draw", "s name, s format, ay data"),
        ["DrawRectangle"] = new("layer.draw", "s name, i x, i y, i width, i height, s format, ay data"),
        ["RemoveLayer"] = new("layer.remove", "s name"),
        ["ClearLayers"] = new("layer.clear", "b all"),
        ["ListLayers"] = new("layer.list", Returns: "layers"),
        ["Commit"] = new("commit", "a(sa{sv}) changes"),
        ["Sync"] = new("sync", Returns: AllFields),
        ["SetValue"] = new("value.set", "s name, v value, a{sv} *"),
        ["RemoveValue"] = new("value.remove", "s name"),
        ["ListValues"] = new("value.list", Returns: "values"),
        ["ShowPage"] = new("page.show", "s name"),
        ["NextPage"] = new("page.next"),
        ["PreviousPage"] = new("page.previous"),
        ["ListPages"] = new("page.list", Returns: "pages"),
        ["Notify"] = new("notify", "s text, a{sv} *", Returns: "id"),
        ["Dismiss"] = new("dismiss", "s id"),
        ["ListNotifications"] = new("notification.list", Returns: "notifications"),
        ["Sleep"] = new("sleep"),
        ["Wake"] = new("wake"),
        ["Hold"] = new("hold", "b awake"),
        ["Reinit"] = new("reinit"),
        ["SetBrightness"] = new("brightness", "i percent"),
        ["GetStatus"] = new("status", Returns: AllFields),
        ["Screenshot"] = new("screenshot", Returns: AllFields),
        ["GetWear"] = new("wear", Returns: AllFields),
        ["ResetWear"] = new("wear.reset"),
        ["Reload"] = new("reload"),
        ["Subscribe"] = new("subscribe", "as events"),
    };

    public IReadOnlyList<(string Type, string Field)> Arguments { get; } =
        [.. Takes.Split(", ", StringSplitOptions.RemoveEmptyEntries).Select(Split)];

    public string Signature => string.Concat(Arguments.Select(argument => argument.Type));

    private static (string Type, string Field) Split(string argument)
    {
        string[] words = argument.Split(' ');
        return (words[0], words[1]);
    }
}
