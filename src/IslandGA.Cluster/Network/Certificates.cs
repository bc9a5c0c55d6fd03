using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace IslandGA.Cluster.Network;

/// <summary>
/// Mutual TLS under a private authority. Whoever holds a certificate from it is a member, under any host name.
/// </summary>
public sealed class Certificates
{
    public const string AuthorityFile = "ca.crt";
    public const string CertificateFile = "node.crt";
    public const string KeyFile = "node.key";

    private const int KeyBits = 3072;
    private const int YearsValid = 5;

    private readonly X509Certificate2 _authority;

    /// <exception cref="CryptographicException">
    /// The texts are not certificates and a key that belong together and are valid today.
    /// </exception>
    public Certificates(string authority, string certificate, string key)
    {
        _authority = X509Certificate2.CreateFromPem(authority);
        // Windows cannot use a key straight from PEM for TLS.
        using var loaded = X509Certificate2.CreateFromPem(certificate, key);
        Own = X509CertificateLoader.LoadPkcs12(loaded.Export(X509ContentType.Pfx), null);
        if (!Trusts(Own))
        {
            throw new CryptographicException($"{CertificateFile} has expired, or was not signed by {AuthorityFile}.");
        }
    }

    internal X509Certificate2 Own { get; }

    /// <summary>
    /// The three files, as PEM. The authority's key is thrown away, so nobody can ever sign another certificate.
    /// </summary>
    public static (string Authority, string Certificate, string Key) Create()
    {
        // From yesterday, as the nodes' clocks may be behind.
        var (from, until) = (DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddYears(YearsValid));
        using var authorityKey = RSA.Create(KeyBits);
        var request = RequestFor($"IslandGA authority {Guid.NewGuid():N}", authorityKey);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority(0));
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.KeyCertSign, critical: true));
        using var authority = request.CreateSelfSigned(from, until);

        using var key = RSA.Create(KeyBits);
        var (server, client) = (new Oid("1.3.6.1.5.5.7.3.1"), new Oid("1.3.6.1.5.5.7.3.2"));
        request = RequestFor("IslandGA node", key);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForEndEntity(critical: true));
        request.CertificateExtensions.Add(new X509EnhancedKeyUsageExtension([server, client], critical: false));
        using var certificate = request.Create(
            authority,
            from,
            until,
            serialNumber: RandomNumberGenerator.GetBytes(16)
        );
        return (authority.ExportCertificatePem(), certificate.ExportCertificatePem(), key.ExportPkcs8PrivateKeyPem());
    }

    internal bool Trusts(X509Certificate2? certificate)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.Add(_authority);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return certificate is not null && chain.Build(certificate);
    }

    private static CertificateRequest RequestFor(string name, RSA key) =>
        new($"CN={name}", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
}
