// Shows a line of text over D-Bus, for a minute. The argument is a bus address; by default it is the system bus.
using DBusExample;
using Tmds.DBus;

using var bus = new Connection(args is [string address] ? address : Address.System);
await bus.ConnectAsync();

IDisplay display = bus.CreateProxy<IDisplay>("org.oledd.Display1", "/org/oledd/Display1");
await display.SetLayerAsync("csharp", new Dictionary<string, object> { ["y"] = 16, ["height"] = 16, ["ttl"] = "1min" });
await display.ShowTextAsync("csharp", "Hello from C#");
