namespace Oledd.Panels.Planning;

/// <summary>A search for the areas in which to write, among those that one kind of addressing can reach.</summary>
internal abstract class Cover
{
    /// <summary>Makes a few plans for the changed columns of each visible page, which lie within a box.</summary>
    public abstract void Propose(ReadOnlySpan<Columns> changed, Rect box, PlanChoice plans);

    /// <summary>Adds all of an area to a plan.</summary>
    public virtual void Fill(Rect area, Plan plan) => plan.Add(area, isWindow: true);
}
