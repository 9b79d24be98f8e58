using Oledd.Client;
using Oledd.Protocol;
using PublicApiGenerator;

namespace Oledd.Clients.Tests.Library;

/// <summary>What users of the packages rely on. After a change that is meant, run with UPDATE_SNAPSHOTS=1.</summary>
public class PublicApiTests
{
    [Theory]
    [InlineData(typeof(OleddClient))]
    [InlineData(typeof(PanelStatus))]
    public void The_public_API_is_as_recorded(Type member)
    {
        string snapshot =
            Repository.PathTo($"tests/Oledd.Clients.Tests/Library/{member.Assembly.GetName().Name}.api.txt");
        string api =
            member.Assembly.GeneratePublicApi(new ApiGeneratorOptions { IncludeAssemblyAttributes = false }) + "\n";
        if (Environment.GetEnvironmentVariable("UPDATE_SNAPSHOTS") is { Length: > 0 })
        {
            File.WriteAllText(snapshot, api);
        }

        Assert.Equal(File.ReadAllText(snapshot), api);
    }
}
