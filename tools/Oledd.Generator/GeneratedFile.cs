using Oledd.Daemon.DBus;
using Oledd.Generator.Outputs;
using Oledd.Generator.Sources;

namespace Oledd.Generator;

/// <summary>A file of the repository, and the text that it should have.</summary>
internal sealed record GeneratedFile(string Path, string Text)
{
    public bool IsCurrent => File.Exists(Path) && File.ReadAllText(Path) == Text;

    public static IEnumerable<GeneratedFile> All()
    {
        LayerSchema schema = LayerSchema.Load();
        yield return new("clients/Oledd.Client/Items.g.cs", CSharpItems.Write(schema));
        yield return new("clients/python/oledd/items.py", PythonItems.Write(schema));
        yield return new($"{ItemReaders.Folder}/ItemTypes.g.cs", ItemReaders.Write(schema));
        yield return new("clients/python/oledd/results.py", PythonResults.Write());
        yield return Regions.Markup.Fill("protocol/org.oledd.Display1.xml", new() { [""] = Introspection.Interface() });

        (CommandLine, int)[] programs = [(CommandLine.Daemon, 8), (CommandLine.Control, 1), (CommandLine.Feed, 1)];
        foreach ((CommandLine program, int section) in programs)
        {
            yield return Regions.Roff.Fill($"systemd/man/{program.Name}.{section}", ManPages.PartsOf(program));
            yield return new($"systemd/completions/bash/{program.Name}", BashCompletion.Write(program));
            yield return new($"systemd/completions/zsh/_{program.Name}", ZshCompletion.Write(program));
        }

        Dictionary<string, string> tables = ManualTables.ByName(schema);
        foreach (string page in Directory.EnumerateFiles("docs", "*.md", SearchOption.AllDirectories).Order())
        {
            yield return Regions.Markup.Fill(page, tables);
        }
    }
}
