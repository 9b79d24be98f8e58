using Oledd.Daemon.Scenes;

namespace Oledd.Daemon.Operations;

internal static class PageMethods
{
    private static readonly Field<string> Name = Field.OfRequiredName("name");

    public static readonly Method[] All =
    [
        new("page.show", [Name], request => request.Change(scene => scene.Pages.Show(request.Get(Name))))
        {
            Help = "Turns to a page. Rotation goes on after its dwell time.",
            OnBus = [new("ShowPage", Name.As("page"))],
            AllowsUnknownUser = true,
        },
        new("page.next", [], request => request.Change(scene => scene.Pages.Turn(1)))
        {
            Help = "Turns one page forward.",
            OnBus = [new("NextPage")],
            AllowsUnknownUser = true,
        },
        new("page.previous", [], request => request.Change(scene => scene.Pages.Turn(-1)))
        {
            Help = "Turns one page back.",
            OnBus = [new("PreviousPage")],
            AllowsUnknownUser = true,
        },
        new("page.list", [], List)
        {
            Help = "Returns the names of the `pages`, and on the socket the `current` one.",
            OnBus = [new("ListPages") { Returns = BusResult.Part<PageList>("pages", "as", list => list.Pages) }],
        },
    ];

    private static PageList List(Request request)
    {
        PageRotation pages = request.Scene.Pages;
        return request.Read(() => new PageList { Pages = pages.Names, Current = pages.Current });
    }
}
