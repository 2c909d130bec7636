//! The blend factor that puts a new layer under what is drawn already.

super::constants::constants! { ONE_MINUS_DST_ALPHA }
