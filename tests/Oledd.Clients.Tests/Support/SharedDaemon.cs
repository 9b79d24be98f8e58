namespace Oledd.Clients.Tests.Support;

/// <summary>One daemon for a class of tests, on yellow and blue glass that does not shift.</summary>
public sealed class SharedDaemon : IDisposable
{
    public DaemonProcess Process { get; } = new("panel.model=oed096-12864yb101", "panel.shift-every=never");

    public void Dispose() => Process.Dispose();
}
