namespace Oledd.Layers.Reading;

/// <summary>Collects the mistakes in one layer of a file. A request stops at its first instead.</summary>
internal sealed class Mistakes
{
    /// <summary>The most that are shown for one file.</summary>
    public const int MostShown = 20;

    private readonly List<FieldException> _all = [];
    private readonly HashSet<string> _wrongFields = [];

    /// <summary>The first mistake of each field, except those that another field's mistake may have caused.</summary>
    public IEnumerable<FieldException> Independent =>
        _all.Where(mistake => !mistake.DependsOn.Any(_wrongFields.Contains)).DistinctBy(mistake => mistake.Field);

    public void Add(FieldException mistake)
    {
        _all.Add(mistake);
        if (mistake.DependsOn.Count == 0)
        {
            _wrongFields.Add(mistake.MisspellingOf ?? mistake.Field);
        }
    }
}
