namespace Oledd.Graphics;

/// <summary>The data files inside this assembly.</summary>
internal static class Resources
{
    public static Stream Open(string name) => typeof(Resources).Assembly.GetManifestResourceStream(name)!;
}
