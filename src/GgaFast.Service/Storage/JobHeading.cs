using System.Security.Cryptography;

namespace GgaFast.Service.Storage;

/// <summary>What is known of a job from its first moment.</summary>
/// <param name="Id">Whoever does not know it cannot guess it.</param>
/// <param name="Name">That of its problem's file.</param>
/// <param name="Owner">A digest of the secret of the browser that sent it.</param>
/// <param name="Pass">Opens its plan in place of the API key, so that a link needs no key.</param>
/// <param name="Created">In UTC.</param>
/// <param name="IsTraced">Whether it was asked for a trace.</param>
internal sealed record JobHeading(string Id, string Name, string Owner, string Pass, DateTime Created, bool IsTraced)
{
    public static JobHeading New(string name, string owner, bool isTraced) =>
        new(Secret(), name, owner, Secret(), DateTime.UtcNow, isTraced);

    /// <summary>128 random bits.</summary>
    public static string Secret() => RandomNumberGenerator.GetHexString(32, lowercase: true);
}
