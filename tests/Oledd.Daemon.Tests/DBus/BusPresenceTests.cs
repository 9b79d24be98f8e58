using System.Collections.Concurrent;
using System.IO.Pipes;
using Microsoft.Win32.SafeHandles;
using Tmds.DBus;

namespace Oledd.Daemon.Tests.DBus;

[DBusInterface("org.freedesktop.login1.Manager")]
public interface ILogindManager : IDBusObject
{
    Task<CloseSafeHandle> InhibitAsync(string what, string who, string why, string mode);

    Task<IDisposable> WatchPrepareForSleepAsync(Action<bool> handler);
}

public class BusPresenceTests
{
    [Fact]
    public async Task The_daemon_joins_a_bus_that_appears_and_one_that_comes_back()
    {
        using var bus = new PrivateBus(started: false);
        using var daemon = new DaemonProcess($"daemon.dbus={bus.Address}");
        using var client = new RawClient(daemon);

        for (int round = 1; round <= 2; round++)
        {
            bus.Start();
            Eventually.True(() => daemon.Log.Split("Joined D-Bus").Length > round);
            using var connection = BusConnection.To(bus);
            await connection.ConnectAsync();
            await connection.CreateProxy<IDisplay>("org.oledd.Display1", "/org/oledd/Display1")
                .SetLayerAsync("brief", new Dictionary<string, object> { ["transient"] = true });
            Assert.Equal(["brief"], client.LayerNames());

            bus.Stop();
            Eventually.True(() => client.LayerNames().Length == 0);
        }

        Assert.Equal(0, daemon.Stop());
    }

    [Fact]
    public async Task Signals_for_a_bus_that_has_stalled_do_not_pile_up()
    {
        using var bus = new PrivateBus();
        using var daemon = new DaemonProcess($"daemon.dbus={bus.Address}");
        using var client = new RawClient(daemon);
        using var connection = BusConnection.To(bus);
        await connection.ConnectAsync();
        IDisplay display = connection.CreateProxy<IDisplay>("org.oledd.Display1", "/org/oledd/Display1");
        int heard = 0;
        await display.WatchPropertiesAsync(_ => heard++);

        bus.Process.Signal(ChildProcess.SigStop);
        for (int count = 0; count < 10_000; count++)
        {
            client.Call("brightness", $$"""{"percent":{{count % 2}}}""");
        }

        bus.Process.Signal(ChildProcess.SigCont);

        Assert.Equal(1, await display.GetAsync<int>("Brightness"));
        Assert.InRange(heard, 100, 5000);
    }

    [Fact]
    public async Task Suspend_waits_until_the_panel_is_off_and_resume_lights_it_again()
    {
        using var bus = new PrivateBus();
        using var daemon = new DaemonProcess($"daemon.dbus={bus.Address}");
        using var client = new RawClient(daemon);
        using var connection = BusConnection.To(bus);
        var logind = new Logind();
        await connection.ConnectAsync();
        await connection.RegisterObjectAsync(logind);
        await connection.RegisterServiceAsync("org.freedesktop.login1");
        Eventually.True(() => !logind.Inhibitors.IsEmpty);
        client.Call("sync");

        logind.PrepareForSleep!(true);
        foreach (Stream inhibitor in logind.Inhibitors)
        {
            Assert.Equal(0, await inhibitor.ReadAsync(new byte[1]).AsTask().WaitAsync(Eventually.Patience));
        }

        Assert.Equal("off", (string?)client.Call("status")["state"]);
        Assert.Equal("asleep", (string?)client.Call("sync")["reason"]);

        logind.Inhibitors.Clear();
        logind.PrepareForSleep(false);
        Eventually.True(() => !logind.Inhibitors.IsEmpty);
        Assert.Equal("on", (string?)client.Call("status")["state"]);
    }

    /// <summary>
    /// Like the real one, it hands out the writing end of a pipe, and sees the lock go when that closes.
    /// </summary>
    private sealed class Logind : ILogindManager, IDisposable
    {
        public ConcurrentQueue<Stream> Inhibitors { get; } = [];

        public Action<bool>? PrepareForSleep { get; private set; }

        public ObjectPath ObjectPath => "/org/freedesktop/login1";

        public Task<CloseSafeHandle> InhibitAsync(string what, string who, string why, string mode)
        {
            Assert.Equal(("sleep", "delay"), (what, mode));
            var pipe = new AnonymousPipeServerStream(PipeDirection.In, HandleInheritability.None);
            SafePipeHandle writingEnd = pipe.ClientSafePipeHandle;
            var handle = new CloseSafeHandle(writingEnd.DangerousGetHandle(), ownsHandle: true);
            writingEnd.SetHandleAsInvalid();
            Inhibitors.Enqueue(pipe);
            return Task.FromResult(handle);
        }

        public Task<IDisposable> WatchPrepareForSleepAsync(Action<bool> handler)
        {
            PrepareForSleep = handler;
            return Task.FromResult<IDisposable>(this);
        }

        public void Dispose() => PrepareForSleep = null;
    }
}
