using Tmds.DBus;

namespace DBusExample;

/// <summary>As much of the interface as this program needs.</summary>
[DBusInterface("org.oledd.Display1")]
public interface IDisplay : IDBusObject
{
    Task ShowTextAsync(string layer, string text);

    Task SetLayerAsync(string layer, IDictionary<string, object> fields);
}
