using Oledd.Daemon.Scenes;
using Oledd.Layers.Reading;
using Oledd.Protocol;

namespace Oledd.Daemon.Operations;

internal static class PageOperations
{
    public static void Show(Request request)
    {
        string name = request.Fields.Name("name") ?? throw request.Fields.Missing("name");
        request.Change(() => request.Scene.Pages.Show(name));
    }

    public static void Turn(Request request, int by) => request.Change(() => request.Scene.Pages.Turn(by));

    public static PageList List(Request request)
    {
        PageRotation pages = request.Scene.Pages;
        return request.Read(() => new PageList { Pages = pages.Names, Current = pages.Current });
    }
}
