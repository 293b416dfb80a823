package io.bookgate.controller.http;

import io.bookgate.schemas.Word;

/** What a token's role allows. Each allows all that those before it do. */
enum Permission implements Word {
    /** Needs no token. */
    NONE,
    READ,
    SELL,
    ADMIN
}
