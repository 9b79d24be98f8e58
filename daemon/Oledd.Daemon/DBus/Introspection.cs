namespace Oledd.Daemon.DBus;

/// <summary>The interface's part of the published introspection XML.</summary>
internal static class Introspection
{
    public static ReadOnlyMemory<byte> Interface { get; } = Load();

    private static ReadOnlyMemory<byte> Load()
    {
        using Stream resource = typeof(Introspection).Assembly.GetManifestResourceStream("org.oledd.Display1.xml")!;
        var xml = new byte[resource.Length];
        resource.ReadExactly(xml);
        return xml.AsMemory(xml.AsSpan().IndexOf("<interface"u8)..xml.AsSpan().IndexOf("</node>"u8));
    }
}
