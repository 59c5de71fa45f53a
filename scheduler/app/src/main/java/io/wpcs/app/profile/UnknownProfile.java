package io.wpcs.app.profile;

import io.wpcs.files.BadInputException;
import io.wpcs.files.Names;
import io.wpcs.operations.profiles.StoredProfiles;

/** The refusal of a name that is not stored. */
public final class UnknownProfile {
    private UnknownProfile() {}

    /** It suggests a stored name that resembles this one. */
    public static BadInputException among(StoredProfiles stored, String name) {
        String advice =
                Names.didYouMean(name, stored.all().keySet()).orElse("'wpcs profile list' shows those that it has");
        return new BadInputException(stored.topic() + " has no profile " + Names.quote(name) + "; " + advice);
    }
}
