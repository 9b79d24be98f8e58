namespace Oledd.Base;

/// <summary>A command whose help ends with examples. Its man page takes them from here too.</summary>
public interface IHasExamples
{
    /// <summary>Lines for a shell.</summary>
    IReadOnlyList<string> Examples { get; }

    string ExamplesAsHelp() => $"Examples:\n  {string.Join("\n  ", Examples)}\n";
}
