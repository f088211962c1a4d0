// Four unrelated tileable noises: see generateVariation.

uniform sampler2D uVariation;
