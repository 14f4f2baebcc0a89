/* Programs often include this header and call nothing from it. powercheck has no floating point. */
#pragma once

double ceil(double);
double floor(double);
double log(double);
double log2(double);
double pow(double, double);
double sqrt(double);
