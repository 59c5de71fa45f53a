package io.wpcs.bridge.mqtt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.crypto.EncryptedPrivateKeyInfo;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** Reads certificates and keys as OpenSSL and the clouds' consoles write them. An exception's message names the cause. */
public final class TlsFiles {
    private static final Pattern BLOCK =
            Pattern.compile("-----BEGIN ([A-Z\\d ]+)-----(.*?)-----END \\1-----", Pattern.DOTALL);
    private static final int SEQUENCE = 0x30;
    private static final int OCTET_STRING = 0x04;
    private static final byte[] VERSION_0 = {0x02, 0x01, 0x00};

    private TlsFiles() {}

    /** Trusts the authorities in a file of PEM or DER. */
    public static TrustManagerFactory trust(byte[] file) throws GeneralSecurityException, IOException {
        KeyStore authorities = emptyStore();
        for (Certificate each : certificates(file)) {
            authorities.setCertificateEntry("authority-" + authorities.size(), each);
        }
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(authorities);
        return trust;
    }

    /**
     * The bridge's own certificate and key.
     *
     * @param file PKCS #12, or PEM with the certificate first
     * @param keyFile PEM; null if the key is in the first file
     */
    public static KeyManagerFactory identity(byte[] file, byte @Nullable [] keyFile, char[] password)
            throws GeneralSecurityException, IOException {
        KeyStore store = emptyStore();
        if (keyFile == null && blocks(file).findAny().isEmpty()) {
            loadPkcs12(store, file, password);
        } else {
            List<Certificate> chain = certificates(file);
            PrivateKey key = key(keyFile == null ? file : keyFile, chain.get(0).getPublicKey(), password);
            store.setKeyEntry("bridge", key, password, chain.toArray(Certificate[]::new));
        }
        KeyManagerFactory identity = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        identity.init(store, password);
        return identity;
    }

    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        return store;
    }

    private static void loadPkcs12(KeyStore store, byte[] file, char[] password)
            throws GeneralSecurityException, IOException {
        try {
            store.load(new ByteArrayInputStream(file), password);
        } catch (IOException e) {
            throw new IOException("it is neither PEM, nor PKCS #12 with this mqttKeyStorePassword", e);
        }
        for (String name : Collections.list(store.aliases())) {
            if (store.isKeyEntry(name)) {
                return;
            }
        }
        throw new IOException("it holds no private key");
    }

    private static List<Certificate> certificates(byte[] file) throws GeneralSecurityException, IOException {
        CertificateFactory factory = CertificateFactory.getInstance("X.509");
        List<Certificate> all = new ArrayList<>();
        if (file.length > 0 && file[0] == SEQUENCE) {
            all.addAll(factory.generateCertificates(new ByteArrayInputStream(file)));
        }
        for (MatchResult block : blocks(file)
                .filter(each -> each.group(1).matches(".*CERTIFICATE|PKCS7"))
                .toList()) {
            all.addAll(factory.generateCertificates(new ByteArrayInputStream(content(block))));
        }
        if (all.isEmpty()) {
            throw new IOException("it holds no certificate");
        }
        return all;
    }

    private static PrivateKey key(byte[] file, PublicKey certified, char[] password)
            throws GeneralSecurityException, IOException {
        MatchResult block = blocks(file)
                .filter(each -> each.group(1).endsWith("PRIVATE KEY"))
                .findFirst()
                .orElseThrow(() -> new IOException("there is no private key in PEM; name its file in mqttKeyFile"));
        if (block.group(2).contains("ENCRYPTED")) {
            throw new IOException("the key is encrypted in OpenSSL's old way; convert it with: openssl pkcs8 -topk8");
        }
        PKCS8EncodedKeySpec encoded = switch (block.group(1)) {
            case "PRIVATE KEY" -> new PKCS8EncodedKeySpec(content(block));
            case "ENCRYPTED PRIVATE KEY" -> decrypt(content(block), password);
            default -> wrap(content(block), certified);
        };
        String mismatch = "the private key is not that of the first certificate";
        try {
            PrivateKey key = KeyFactory.getInstance(certified.getAlgorithm()).generatePrivate(encoded);
            if (!arePair(key, certified)) {
                throw new IOException(mismatch);
            }
            return key;
        } catch (InvalidKeySpecException e) {
            throw new IOException(mismatch + ", or is damaged", e);
        }
    }

    private static PKCS8EncodedKeySpec decrypt(byte[] der, char[] password) throws IOException {
        try {
            EncryptedPrivateKeyInfo sealed = new EncryptedPrivateKeyInfo(der);
            // Java 17 calls all of PKCS #5's second scheme PBES2, and only the parameters tell the cipher.
            String scheme = sealed.getAlgName().equals("PBES2")
                    ? sealed.getAlgParameters().toString()
                    : sealed.getAlgName();
            var cipher = javax.crypto.Cipher.getInstance(scheme);
            cipher.init(
                    javax.crypto.Cipher.DECRYPT_MODE,
                    SecretKeyFactory.getInstance(scheme).generateSecret(new PBEKeySpec(password)),
                    sealed.getAlgParameters());
            return sealed.getKeySpec(cipher);
        } catch (GeneralSecurityException | IOException e) {
            throw new IOException("cannot decrypt the key: check mqttKeyStorePassword, and that its cipher is AES", e);
        }
    }

    /** An RSA or EC key in its own format becomes PKCS #8 by the algorithm that the public key starts with. */
    private static PKCS8EncodedKeySpec wrap(byte[] key, PublicKey certified) {
        byte[] info = certified.getEncoded();
        int start = 2 + (info[1] < 0 ? info[1] & 0x7f : 0);
        byte[] algorithm = Arrays.copyOfRange(info, start, start + 2 + (info[start + 1] & 0x7f));
        return new PKCS8EncodedKeySpec(der(SEQUENCE, VERSION_0, algorithm, der(OCTET_STRING, key)));
    }

    private static byte[] der(int tag, byte[]... parts) {
        int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (length > 0xff) {
            out.write(0x82);
            out.write(length >> 8);
        } else if (length > 0x7f) {
            out.write(0x81);
        }
        out.write(length);
        Arrays.stream(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }

    /** Unchecked for rare kinds of key, where the broker will object. */
    private static boolean arePair(PrivateKey key, PublicKey certified) throws GeneralSecurityException {
        String algorithm = Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA", "EdDSA", "EdDSA")
                .get(key.getAlgorithm());
        if (algorithm == null) {
            return true;
        }
        Signature signature = Signature.getInstance(algorithm);
        signature.initSign(key);
        signature.update(VERSION_0);
        byte[] signed = signature.sign();
        signature.initVerify(certified);
        signature.update(VERSION_0);
        try {
            return signature.verify(signed);
        } catch (java.security.SignatureException ofAnotherSize) {
            return false;
        }
    }

    /** Zero bytes are left out, which reads UTF-16 too. */
    private static Stream<MatchResult> blocks(byte[] file) {
        return BLOCK.matcher(new String(file, ISO_8859_1).replace("\0", "")).results();
    }

    private static byte[] content(MatchResult block) throws IOException {
        try {
            return Base64.getMimeDecoder().decode(block.group(2).replace("\\n", ""));
        } catch (IllegalArgumentException e) {
            throw new IOException("its " + block.group(1) + " is damaged", e);
        }
    }
}
