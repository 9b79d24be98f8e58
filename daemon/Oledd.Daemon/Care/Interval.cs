namespace Oledd.Daemon.Care;

/// <summary>
/// The offsets along one axis from <paramref name="Min"/> to <paramref name="Max"/>. They always include 0.
/// </summary>
internal readonly record struct Interval(int Min, int Max)
{
    public bool HasRoom => Min < Max;

    public int Clamp(int offset) => Math.Clamp(offset, Min, Max);

    public Interval Intersect(Interval other) => new(Math.Max(Min, other.Min), Math.Min(Max, other.Max));

    /// <summary>The part to roam in: ±range, slid inward where one side is short of that.</summary>
    public Interval Orbit(int range)
    {
        int min = Math.Max(Min, Math.Min(-range, Max - 2 * range));
        return new Interval(min, Math.Min(Max, min + 2 * range));
    }
}
