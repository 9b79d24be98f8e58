namespace Oledd.Daemon.Scenes;

internal enum Urgency
{
    Low,
    Normal,
    Critical,
}
