package io.wpcs.app.profile;

import io.wpcs.files.BadInputException;
import io.wpcs.files.Names;
import io.wpcs.operations.profiles.StoredProfiles;
import java.util.Collection;

/** The refusal of a name that is not stored. */
public final class UnknownProfile {
    private UnknownProfile() {}

    /** What is wrong with a {@code defaultProfile} that is not among these. */
    public static String asDefault(String name, Collection<String> known) {
        return "defaultProfile " + Names.quote(name) + " is no profile, so reports that need it are rejected; "
                + Names.didYouMean(name, known).orElse("add it, or correct the name");
    }

    /** It suggests a stored name that resembles this one. */
    public static BadInputException among(StoredProfiles stored, String name) {
        String advice =
                Names.didYouMean(name, stored.all().keySet()).orElse("'wpcs profile list' shows those that it has");
        return new BadInputException(stored.topic() + " has no profile " + Names.quote(name) + "; " + advice);
    }
}
