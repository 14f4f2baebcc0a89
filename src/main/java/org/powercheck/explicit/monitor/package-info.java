/** Attacks, and the marks and stamps that are carried along an SC run during one. */
@NullMarked
package org.powercheck.explicit.monitor;

import org.jspecify.annotations.NullMarked;
