namespace Oledd.Daemon.Care;

internal enum NightAction
{
    Sleep,
    Dim,
}
