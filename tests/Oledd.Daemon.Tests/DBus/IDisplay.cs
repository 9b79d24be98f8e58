using Tmds.DBus;

namespace Oledd.Daemon.Tests.DBus;

[DBusInterface("org.oledd.Display1")]
public interface IDisplay : IDBusObject
{
    Task ShowTextAsync(string layer, string text);

    Task DrawAsync(string layer, string format, byte[] data);

    Task SetLayerAsync(string layer, IDictionary<string, object> fields);

    Task RemoveLayerAsync(string layer);

    Task CommitAsync((string Method, IDictionary<string, object> Fields)[] changes);

    Task<IDictionary<string, object>[]> ListLayersAsync();

    Task<IDictionary<string, object>[]> ListNotificationsAsync();

    Task<IDictionary<string, object>> ScreenshotAsync();

    Task<IDictionary<string, object>> ScreenshotAsAsync(string format);

    Task<IDictionary<string, object>> SyncAsync();

    Task SubscribeAsync(string[] events);

    Task SleepAsync();

    Task<IDisposable> WatchFrameShownAsync(Action<long> handler);

    Task<IDisposable> WatchLayerGoneAsync(Action<(string Layer, string Reason)> handler);

    Task<T> GetAsync<T>(string name);

    Task SetAsync(string name, object value);

    Task<IDisposable> WatchPropertiesAsync(Action<PropertyChanges> handler);
}
