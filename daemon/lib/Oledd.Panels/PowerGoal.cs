namespace Oledd.Panels;

public enum PowerGoal
{
    Off,
    Asleep,
    On,
}
